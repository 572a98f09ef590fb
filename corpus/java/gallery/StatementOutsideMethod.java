class StatementOutsideMethod {
    int count = 0;
    System.out.println(count);
}
