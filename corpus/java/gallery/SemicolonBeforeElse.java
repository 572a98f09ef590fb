class SemicolonBeforeElse {
    void run(int[] marks, int count, String name) {
        if (count > 0) {
            name = "some";
        };
        else {
            name = "none";
        }
    }
}
