"""The labelled Python interface behind `nagshim.fit`. Import its names from `nagshim`."""
