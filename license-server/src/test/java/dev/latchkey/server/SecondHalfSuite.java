package dev.latchkey.server;

import org.junit.platform.suite.api.ExcludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Every test that is not in {@link FirstHalfSuite}, so also those of a new package. */
@Suite
@SelectPackages("dev.latchkey.server")
@ExcludeClassNamePatterns(FirstHalfSuite.CLASSES)
class SecondHalfSuite {}
