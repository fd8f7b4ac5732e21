package dev.latchkey.server.platform.values;

/** A record around one string. It is stored as that string. */
public interface TextValue {
  String value();
}
