class UnclosedComment {
    /* The number of visits.
    int visits;
}
