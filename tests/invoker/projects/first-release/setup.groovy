['rentit', 'todos', 'pages'].each { name ->
    def main = new File(basedir, "../../../../../examples/$name/src/main").canonicalFile
    main.traverse(type: groovy.io.FileType.FILES) { file ->
        def copy = new File(basedir, "$name/src/main/${main.relativePath(file)}")
        copy.parentFile.mkdirs()
        copy.bytes = file.bytes
    }
}

// The list is the one that the release wrote. Any of its files that is neither replaced nor removed stops javac.
def output = new File(basedir, 'rentit/target/generated-test-sources/restory')
def manifest = new File(basedir, 'rentit/released-manifest.json').text
manifest.findAll(/[\w\/]+\.java/).each { path ->
    new File(output, path).with { parentFile.mkdirs(); text = 'left from the release' }
}
new File(output, '.restory.json').text = manifest
new File(output, 'notes.txt').text = 'mine'
true
