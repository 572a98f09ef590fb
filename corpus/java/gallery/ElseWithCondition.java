class ElseWithCondition {
    void run(int[] marks, int count, String name) {
        if (count > 0) {
            name = "some";
        } else (count == 0) {
            name = "none";
        }
    }
}
