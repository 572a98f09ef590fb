//! Every syntax error in one run, from any LR tables.
