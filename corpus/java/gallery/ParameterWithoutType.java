class ParameterWithoutType {
    int twice(number) {
        return 2 * number;
    }
}
