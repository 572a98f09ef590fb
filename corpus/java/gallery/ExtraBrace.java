class ExtraBrace {
    void greet(boolean loudly) {
        if (loudly) {
            System.out.println("HELLO");
            }
        }
        System.out.println("hello");
    }
}
