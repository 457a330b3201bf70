#!/usr/bin/env bash
PROCESSOR=s390x
. "$(dirname "$0")/processor.sh"
