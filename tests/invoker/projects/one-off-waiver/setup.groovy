def data = new File(basedir, 'data')
data.deleteDir()
new org.h2.Driver().connect("jdbc:h2:file:$data/precious", new Properties()).withCloseable {
    it.createStatement().execute("create table author (id bigint primary key, name varchar(255)) as select 9, 'Kept'")
}
['scratch.mv.db', 'precious.before'].each { new File(data, it).bytes = new File(data, 'precious.mv.db').bytes }
true
