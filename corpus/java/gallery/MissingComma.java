class MissingComma {
    void run(int[] marks, int count, String name) {
        int[] primes = {2, 3 5, 7};
    }
}
