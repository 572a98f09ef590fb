class MisspeltKeyword {
    void run(int[] marks, int count, String name) {
        whiel (count > 0) {
            count--;
        }
    }
}
