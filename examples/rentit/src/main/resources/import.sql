insert into plant (name, price) values ('Plate compactor', 28.00);
insert into plant (name, price) values ('Telehandler', 210.00);
