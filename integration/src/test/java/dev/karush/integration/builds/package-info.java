/** Real builds of a small outside project, by Maven and by javac alone. */
package dev.karush.integration.builds;
