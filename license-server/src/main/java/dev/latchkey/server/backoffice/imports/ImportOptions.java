package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.ImportMapping;

/**
 * How to import a file.
 *
 * @param dryRun whether it only reports
 * @param update whether stored licenses take over what their rows now say
 * @param mapping what the owner says the file's words mean
 */
public record ImportOptions(boolean dryRun, boolean update, ImportMapping mapping) {}
