class SingleQuotes {
    void run(int[] marks, int count, String name) {
        name = 'Ada';
    }
}
