public class final ModifierAfterClass {
}
