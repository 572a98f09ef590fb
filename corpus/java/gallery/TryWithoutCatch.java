class TryWithoutCatch {
    void run(int[] marks, int count, String name) {
        try {
            count = Integer.parseInt(name);
        }
        count++;
    }
}
