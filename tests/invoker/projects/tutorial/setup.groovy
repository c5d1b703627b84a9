def path = 'src/test/resources/purchase-orders.feature'
def feature = new File(basedir, path)
feature.parentFile.mkdirs()
feature.bytes = new File(basedir, "../../../../../examples/rentit/$path").bytes
true
