class MissingCallParentheses {
    void run(int[] marks, int count, String name) {
        StringBuilder text = new StringBuilder;
    }
}
