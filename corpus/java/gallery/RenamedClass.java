class RenamedClass {
    private final int size;

    Box(int size) {
        this.size = size;
    }
}
