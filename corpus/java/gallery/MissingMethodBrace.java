class MissingMethodBrace {
    private int count;

    public void add() {
        count++;

    public int count() {
        return count;
    }
}
