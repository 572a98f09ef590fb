class CurlyQuotes {
    void run(int[] marks, int count, String name) {
        name = “Ada”;
    }
}
