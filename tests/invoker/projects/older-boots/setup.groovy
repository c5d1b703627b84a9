def example = new File(basedir, '../../../../../examples/rentit/src').canonicalFile
example.traverse(type: groovy.io.FileType.FILES) { file ->
    new File(basedir, "src/${example.relativePath(file)}").with { parentFile.mkdirs(); bytes = file.bytes }
}
true
