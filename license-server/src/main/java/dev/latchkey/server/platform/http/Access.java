package dev.latchkey.server.platform.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Who may call a route; a method's own wins over its class's. A route with neither admits nobody.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Access {
  Permission value();

  /**
   * The route's name in the audit log, with a message under {@code audit.<name>}. Every change by
   * staff has one.
   */
  String audit() default "";
}
