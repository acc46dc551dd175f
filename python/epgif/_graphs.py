"""Makes Dask compute an array again for each pass over it, instead of keeping it in memory."""

import mmap
import uuid
from itertools import product
from typing import Any

import dask.array as da
import numpy as np
from dask.array.core import normalize_chunks, slices_from_chunks
from dask.base import clone_key
from dask.core import flatten, get, istask
from dask.highlevelgraph import HighLevelGraph
from dask.optimization import cull


def is_mapped(array: Any) -> bool:
    """Whether it is a view of a file, as a np.memmap is."""
    while isinstance(array, np.ndarray | memoryview):
        array = array.base if isinstance(array, np.ndarray) else array.obj
    return isinstance(array, mmap.mmap)


def of_mapped_file(array: Any) -> da.Array:
    """A Dask array whose tasks each read one chunk. da.from_array would copy and hash the whole file."""
    chunks = normalize_chunks("auto", array.shape, limit=2**24, dtype=array.dtype)
    name = f"epgif-mapped-{uuid.uuid4().hex}"
    keys = product([name], *(range(len(cuts)) for cuts in chunks))
    tasks = {
        key: (np.asanyarray, array[area]) for key, area in zip(keys, slices_from_chunks(chunks), strict=True)
    }
    return da.Array(tasks, name, chunks, meta=array[(slice(0),) * array.ndim].copy())


class _Repeat:
    """Runs a task of the original graph. Arguments beyond its inputs only make it wait, and are ignored."""

    def __init__(self, key: Any, task: Any, inputs: list[Any]) -> None:
        self.key, self.task, self.inputs = key, task, inputs

    def __call__(self, *values: Any) -> Any:
        return get({self.key: self.task}, [self.key], cache=dict(zip(self.inputs, values, strict=False)))[0]


def repeated_after(array: da.Array, earlier: da.Array) -> da.Array:
    """A copy of `array` whose tasks have new keys, and wait for the single chunk of `earlier`.

    If two passes over an image shared their tasks, Dask would keep every chunk in memory between them.
    dask.graph_manipulation.bind is meant for this, but loses the inputs of slicing tasks (in Dask 2026.11).
    """
    chunks = list(flatten(array.__dask_keys__()))
    try:
        graph, inputs = cull(dict(array.__dask_graph__()), chunks)
    except KeyError:
        return array  # The array depends on futures outside its graph, which the cluster already holds.
    (gate,) = flatten(earlier.__dask_keys__())
    repeated = {key for key, task in graph.items() if istask(task) or set(inputs[key]) - {key}}
    if not repeated.issuperset(chunks):
        return array  # The chunks are data rather than tasks, so they are already in memory.

    def renamed(key: Any) -> Any:
        return clone_key(key, earlier.name) if key in repeated else key

    layer = {}
    for key in repeated:
        keys = list(inputs[key])
        waits = [gate] if repeated.isdisjoint(keys) else []
        layer[renamed(key)] = (_Repeat(key, graph[key], keys), *map(renamed, keys), *waits)
    name = str(clone_key(array.name, earlier.name))
    whole = HighLevelGraph.from_collections(name, layer, dependencies=[array, earlier])
    return da.Array(whole, name, array.chunks, meta=array._meta)
