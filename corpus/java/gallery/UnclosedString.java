class UnclosedString {
    void run(int[] marks, int count, String name) {
        System.out.println("Hello);
        count++;
    }
}
