package dev.latchkey.server.sales.accounts;

/** The seat that a device showed to sign in, by the ids of its license and of the seat. */
public record SeatProof(String license, String seat) {}
