<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by 'urn lock'. -->
<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://127.0.0.1:9/a.ttl" uri="files/127-0-0-1-9-a-ttl-d136a5698398.ttl"/>
  <uri name="http://127.0.0.1:9/b.ttl" uri="files/127-0-0-1-9-b-ttl-01cc350cf94b.ttl"/>
</catalog>
