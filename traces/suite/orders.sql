-- The suite's SQLite workload: the tables for a stream of orders, each of which is logged and
-- charged to an account. inputs.py writes the orders.
CREATE TABLE account(id INTEGER PRIMARY KEY, balance INTEGER, name TEXT);
CREATE TABLE orders(account INTEGER, amount INTEGER);
CREATE INDEX orders_by_account ON orders(account);
CREATE TRIGGER charge AFTER INSERT ON orders BEGIN
  UPDATE account SET balance = balance - new.amount WHERE id = new.account;
END;
INSERT INTO account SELECT value, 1000000, printf('%080d', value) FROM generate_series(0, 199999);
