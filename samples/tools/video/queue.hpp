#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>

namespace sample {

/// A bounded queue from one thread to another.
template <class T>
class Queue
{
public:
    /// Waits for room. Returns false if the queue has been closed.
    bool push(T item)
    {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return closed_ || items_.size() < kCapacity; });
        if (!closed_)
            items_.push_back(std::move(item));
        changed_.notify_all();
        return !closed_;
    }

    /// Waits for an item. Returns nullopt once the queue is closed and empty.
    std::optional<T> pop()
    {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return closed_ || !items_.empty(); });
        if (items_.empty())
            return std::nullopt;
        std::optional<T> item = std::move(items_.front());
        items_.pop_front();
        changed_.notify_all();
        return item;
    }

    /// Closes a queue at the end of a scope, also on an exception, so that the other thread never waits for
    /// ever.
    class Closer
    {
    public:
        explicit Closer(Queue& queue) : queue_(queue) {}
        Closer(const Closer&) = delete;
        ~Closer()
        {
            const std::lock_guard lock(queue_.mutex_);
            queue_.closed_ = true;
            queue_.changed_.notify_all();
        }

    private:
        Queue& queue_;
    };

private:
    static constexpr size_t kCapacity = 8;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<T> items_;
    bool closed_ = false;
};

} // namespace sample
