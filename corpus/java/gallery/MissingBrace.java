class MissingBrace {
    void run(int[] marks, int count, String name) {
        for (int mark : marks) {
            if (mark > 50) {
                count++;
        }
        System.out.println(count);
    }
}
