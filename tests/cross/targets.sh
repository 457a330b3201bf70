# shellcheck shell=bash disable=SC2034
# What build.sh builds and the tests run. On aarch64 `char` is unsigned, and s390x is big-endian too.
PROCESSORS=(aarch64 s390x)
UNIT_TESTS=(combinations cvout fields kernels layouts library pins port provisional raster snapshot switches sync views)
# This one takes minutes under qemu.
[ -z "${OSD_CROSS_ALL:-}" ] || UNIT_TESTS+=(property)
