class MissingValue {
    void run(int[] marks, int count, String name) {
        int total = ;
    }
}
