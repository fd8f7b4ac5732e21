package dev.latchkey.server;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/**
 * About half of the tests by time. They run beside {@link SecondHalfSuite}, on their own server.
 */
@Suite
@SelectPackages("dev.latchkey.server")
@IncludeClassNamePatterns(FirstHalfSuite.CLASSES)
class FirstHalfSuite {
  static final String CLASSES =
      "dev\\.latchkey\\.server\\.(compat|model|sales|services|ui)\\..*Test";
}
