class ElseIf {
    void run(int[] marks, int count, String name) {
        if (count > 9) {
            name = "many";
        } elseif (count > 0) {
            name = "some";
        }
    }
}
