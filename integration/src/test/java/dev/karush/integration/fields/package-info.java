/** Models from fifteen fields, in the Java that their authors would write, and their test. */
package dev.karush.integration.fields;
