class CommasInFor {
    void run(int[] marks, int count, String name) {
        for (int i = 0, i < count, i++) {
            marks[i] = 0;
        }
    }
}
