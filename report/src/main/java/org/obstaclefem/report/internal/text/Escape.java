package org.obstaclefem.report.internal.text;

/** Keeps users' text as text in each format. */
public final class Escape {

    private Escape() {}

    public static String xml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cc}\uFFFE\uFFFF&&[^\n\t]]", "?");
    }

    /** An apostrophe goes before whatever a spreadsheet would run as a formula. */
    static String csv(String text) {
        String safe = text.matches("(?s)\\s*[=+@-].*|[\t\r].*") ? "'" + text : text;
        return safe.matches("(?s).*[,;\"\n\r].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    public static String fileName(String text) {
        String safe = text.replace(", ", "_").replaceAll("[^A-Za-z0-9+.-]|^\\.", "_");
        // File systems allow 255 bytes, and endings are still to come.
        return safe.length() <= 180 ? safe : safe.substring(0, 170) + "-" + Integer.toHexString(text.hashCode());
    }
}
