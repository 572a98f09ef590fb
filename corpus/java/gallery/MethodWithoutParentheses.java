class MethodWithoutParentheses {
    public void greet {
        System.out.println("hello");
    }
}
