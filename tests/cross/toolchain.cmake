# For Debian's cross compilers, named by CMAKE_C_COMPILER. A static program needs only qemu to run.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
