def copy = { from, to ->
    def folder = new File(basedir, "../../../../../$from").canonicalFile
    folder.traverse(type: groovy.io.FileType.FILES, preDir: { it.name == 'target' ? groovy.io.FileVisitResult.SKIP_SUBTREE : null }) { file ->
        new File(basedir, "$to/${folder.relativePath(file)}").with { parentFile.mkdirs(); bytes = file.bytes }
    }
}
copy('examples/helpdesk/src', 'src')
copy('examples/pages/src/test/resources', 'src/test/resources/pages')
copy('features', 'src/test/resources/language')
true
