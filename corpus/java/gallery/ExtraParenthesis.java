class ExtraParenthesis {
    void run(int[] marks, int count, String name) {
        if (count > 0)) {
            count--;
        }
    }
}
