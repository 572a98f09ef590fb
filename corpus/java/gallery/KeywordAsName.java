class KeywordAsName {
    void run(int[] marks, int count, String name) {
        int class = 3;
    }
}
