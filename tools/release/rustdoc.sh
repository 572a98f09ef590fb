#!/bin/bash
# rustdoc with its unstable options. Set for cargo itself, the variable would rebuild many crates.
RUSTC_BOOTSTRAP=1 exec rustdoc "$@"
