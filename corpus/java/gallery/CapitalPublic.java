Public class CapitalPublic {
}
