#!/usr/bin/env bash
# Runs accuracy tests of the AVX-512 kernels on a CPU emulated by Bochs, as qemu has no AVX-512. It boots Linux
# with the tests of the contrib check, whose OpenCV needs few other libraries; run that check first.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need bochs bochs-term bochsbios vgabios isolinux syslinux-common xorriso busybox-static cpio
tests=$(realpath -m "$work_dir/../contrib/build/bin/opencv_test_epgif")
[[ -x $tests ]] || fail "run ./run check contrib first"
# A second of tests takes minutes here, so these are few. They cover each family of kernels.
filter='Engines.Dispatch*:Engines.AgreeOnMany*:Engines.AgreeWhen*:Accuracy.BothEngines*:Accuracy.Random*:DropIn.Scale*'
filter+=':PlainFilter.GreyAsThree*optimized:Containers.ARoi*optimized:Engines.AgreeClosely*:Engines.AgreeOnRadii*'
filter+=':Engines.AgreeAroundAValue*:Engines.AgreeAtEvery*:Engines.AgreeWhereEvery*:GSF.*Rows:Align.Warped*:Align.Transparent*'
filter+=':Subsampling.*:Upsampling.*:Resampling.HalfScale*/gif_optimized:BoxFilterHoles.*/epgif_optimized'
filter+=':ColorGuide.Matches*/epgif_optimized:GuidedFamily.*/skwgif_optimized:Matte.*:Foreground.*:Depth.*:DepthSources.*:Golden.*'
cd "$work_dir"

if [[ ! -e disc/vmlinuz ]]; then
    mkdir -p disc
    apt-get download -qq "$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends/ && !found++ { print $2 }')"
    dpkg-deb --fsys-tarfile linux-image-*.deb | tar -xO --wildcards './boot/vmlinuz*' >disc/vmlinuz
fi

rm -rf root
mkdir -p root/bin
cp /bin/busybox root/bin
{ echo "$tests" && ldd "$tests"; } | grep -o '/[^ :]*' | sort -u | xargs cp -L --parents -t root
cp -r --parents -t root "$source_dir/samples/data" "$source_dir/test/golden"
cat >root/init <<END
#!/bin/busybox sh
# Symbols are bound at start: binding one later saves registers with XSAVEC, which Bochs can fail to restore.
export LD_BIND_NOW=1 GTEST_COLOR=no GTEST_FILTER='$filter'
$tests
echo "exit code \$?"
busybox sleep 1
busybox poweroff -f
END
chmod +x root/init
(cd root && find . | cpio --quiet -o -H newc) >disc/initrd

cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 disc
# Bochs reports sizes for the compacted XSAVE area that Linux rejects, so both compacted forms are hidden.
echo 'default /vmlinuz initrd=/initrd console=ttyS0 quiet mitigations=off clearcpuid=xsaves,xsavec' >disc/isolinux.cfg
xorriso -as mkisofs -quiet -o boot.iso -b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table disc 2>/dev/null
cat >bochsrc <<'END'
cpu: model=corei7_skylake_x, ips=100000000
memory: guest=512, host=512
ata0-master: type=cdrom, path=boot.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=serial.log
display_library: term
speaker: enabled=0
sound: driver=dummy
log: bochs.log
END
rm -f serial.log
echo continue >debugger
TERM=vt100 timeout 5400 script -qc 'bochs -q -f bochsrc -rc debugger' /dev/null </dev/null >screen.log 2>&1 || true
cat serial.log
grep -q 'Engine: streaming, AVX-512' serial.log || fail "the AVX-512 kernels did not run"
grep -q 'exit code 0' serial.log || fail "the tests failed"
