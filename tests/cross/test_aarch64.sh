#!/usr/bin/env bash
PROCESSOR=aarch64
. "$(dirname "$0")/processor.sh"
