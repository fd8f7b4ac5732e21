package dev.latchkey.server.services.staff;

import dev.latchkey.server.platform.http.Permission;
import java.util.EnumSet;
import java.util.Set;

/** What a member of staff may do. */
public enum Role {
  OWNER,
  SUPPORT,
  FINANCE;

  Set<Permission> permissions() {
    return switch (this) {
      case OWNER -> EnumSet.range(Permission.OWN_ACCOUNT, Permission.MANAGE);
      case SUPPORT ->
          EnumSet.of(
              Permission.OWN_ACCOUNT,
              Permission.READ,
              Permission.SUPPORT,
              Permission.ISSUE,
              Permission.REFUND);
      case FINANCE ->
          EnumSet.of(
              Permission.OWN_ACCOUNT, Permission.READ, Permission.REFUND, Permission.FINANCE);
    };
  }
}
