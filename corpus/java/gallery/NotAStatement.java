class NotAStatement {
    void run(int[] marks, int count, String name) {
        count == 5;
    }
}
