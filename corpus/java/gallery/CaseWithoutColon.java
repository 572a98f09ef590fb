class CaseWithoutColon {
    void run(int[] marks, int count, String name) {
        switch (count) {
            case 1
                name = "one";
                break;
        }
    }
}
