class ForIn {
    void run(int[] marks, int count, String name) {
        for (int mark in marks) {
            count += mark;
        }
    }
}
