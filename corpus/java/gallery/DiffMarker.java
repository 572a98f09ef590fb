class DiffMarker {
    void run(int[] marks, int count, String name) {
        count = 0;
        +int total = 0;
    }
}
