package dev.latchkey.packager;

/**
 * The one class that is shipped. Java refuses a main class that extends JavaFX's {@code
 * Application} while JavaFX is on the class path, so this one starts it.
 */
public final class Launcher {
  static final String APPLICATION = "latchkey.application";

  private Launcher() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Class<?> application =
        Class.forName(System.getProperty(APPLICATION), false, Launcher.class.getClassLoader());
    try {
      application.getMethod("main", String[].class).invoke(null, (Object) args);
    } catch (NoSuchMethodException e) {
      application.getMethod("launch", Class.class, String[].class).invoke(null, application, args);
    }
  }
}
