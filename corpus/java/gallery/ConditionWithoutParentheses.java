class ConditionWithoutParentheses {
    void run(int[] marks, int count, String name) {
        while count > 0 {
            count--;
        }
    }
}
